"""Sessions as files: recording, resuming and replaying them."""

from metacat.recording.player import replayed_screens
from metacat.recording.recorder import Recorder, resume, start

__all__ = ["Recorder", "replayed_screens", "resume", "start"]
