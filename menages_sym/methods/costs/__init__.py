"""What the methods cost for a family."""
