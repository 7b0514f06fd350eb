"""The names that release 1.0 exported from here."""

from lotsizing.search.fast.engine.compiling import inlined, kernel, separate

__all__ = ["inlined", "kernel", "separate"]
