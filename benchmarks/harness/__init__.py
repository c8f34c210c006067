"""What compare.py and scale.py share. It needs Linux, for /proc and a pseudo-terminal."""
