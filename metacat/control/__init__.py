"""The one session loop. It emits screens and takes answers, both as data, and does no I/O."""
