def on():
    """Turns the lamp on."""
