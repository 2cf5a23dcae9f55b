"""What a map needs: a window on the world, and the coasts and borders in it."""
