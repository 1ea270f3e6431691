"""What things cost."""

TAX = 0.2
