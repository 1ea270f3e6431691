"""A small shop."""

from ._cart import Cart, GiftCart, Item, checkout, pay
