"""Each kind of screen, drawn from the blackboard."""
