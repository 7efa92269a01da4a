cores: all
# The default scheduler solves an integer programme each round, which takes longer than most jobs.
scheduler: greedy
rerun-incomplete: true
quiet: [rules, host]
