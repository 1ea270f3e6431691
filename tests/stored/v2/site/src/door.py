def open():
    """Opens the door."""
