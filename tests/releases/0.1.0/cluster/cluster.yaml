# Each server takes its port and the next one. After a change, run: metacat cluster init
version: 1
coordinator: 127.0.0.1:9306
# Their number and order are fixed by the first import.
shards:
  - 127.0.0.1:9308
  - 127.0.0.1:9310
# Seconds that a search waits for a shard.
timeout: 3
