from dataclasses import dataclass
from warnings import deprecated


@dataclass
class Item:
    """One thing for sale."""

    name: str
    #: In cents.
    price: int


class _Receipt:
    total: int


class Cart:
    """Holds items. It starts empty, and ends in `checkout`."""

    def __init__(self):
        self.count = 0

    def add(self, item: Item, count: int = 1):
        """Adds so many, as `count` says."""


class GiftCart(Cart):
    def add(self, item: Item, count: int = 1):
        pass


def checkout(cart: Cart) -> _Receipt:
    """Pays for all that is in a cart."""


@deprecated("use checkout")
def pay(cart: Cart):
    pass
