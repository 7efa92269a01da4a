# config/README.md describes each setting.
seed: 1955
replications: null
shards: 1
papers: []
candidates: {}
command: toppleone replicate
