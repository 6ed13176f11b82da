"""Stateful stand-ins for library systems, on loopback. Each follows its system's published interface."""
