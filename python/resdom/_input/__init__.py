"""Checking the public functions' arguments, and turning them into a request."""
