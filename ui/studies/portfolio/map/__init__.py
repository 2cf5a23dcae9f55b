"""The map of an inventory: Python chooses what is in view, and map.js draws it."""
