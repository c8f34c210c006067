"""The store for a union catalog: records and postings on shards that speak SphinxQL."""

CLUSTER_FILE = "cluster.yaml"
