# config/README.md describes each setting.
seed: 1955
replications: null
shards: null
papers: []
candidates: {}
command: toppleone replicate
