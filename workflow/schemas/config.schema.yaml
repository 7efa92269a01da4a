$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
properties:
  seed:
    description: a whole number from 0 to 2^63 - 1
    type: integer
    minimum: 0
    maximum: 9223372036854775807
  replications:
    description: null, for each paper's own number, or a whole number from 10 to 100,000,000
    type: [integer, "null"]
    minimum: 10
    maximum: 100000000
  shards:
    description: a whole number from 1 to 10,000
    type: [integer, "null"]
    minimum: 1
    maximum: 10000
  papers:
    description: a list of bundled papers' ids or of paths to folders; empty for all bundled papers
    type: [array, string]
    items: {type: string, minLength: 1}
  candidates:
    description: a mapping from a data set's name to the file of a candidate sample
    type: object
    additionalProperties: {type: string}
  command:
    description: text
    type: string
