"""What is ordered."""

import attrs

from .checks import MAX_COPIES, MAX_LENGTH, MAX_PRICE, InputError, instance_of, whole


@attrs.frozen
class Item:
    """A rectangle to cut, `copies` times. Unrotated, its width runs along x.

    `profit` defaults to the area. It and `min_copies` count under `Objective.KNAPSACK` only:
    the other objectives owe every copy. Items of different `material` never share a bin.
    Items of one `stack` leave the saw in the order in which the problem lists them.
    """

    width: int = attrs.field(validator=whole(1, MAX_LENGTH))
    height: int = attrs.field(validator=whole(1, MAX_LENGTH))
    copies: int = attrs.field(default=1, kw_only=True, validator=whole(1, MAX_COPIES))
    can_rotate: bool = attrs.field(default=True, kw_only=True, validator=instance_of(bool))
    profit: int | None = attrs.field(
        default=None, kw_only=True, validator=whole(0, MAX_PRICE, optional=True)
    )
    name: str = attrs.field(default="", kw_only=True, validator=instance_of(str))
    material: str = attrs.field(default="", kw_only=True, validator=instance_of(str))
    stack: int | None = attrs.field(
        default=None, kw_only=True, validator=whole(0, MAX_COPIES, optional=True)
    )
    min_copies: int = attrs.field(default=0, kw_only=True, validator=whole(0, MAX_COPIES))

    def __attrs_post_init__(self) -> None:
        if self.min_copies > self.copies:
            raise InputError(
                f"Item.min_copies is {self.min_copies}, above its {self.copies} copies"
            )

    @property
    def area(self) -> int:
        return self.width * self.height


def profit_of(item: Item) -> int:
    return item.area if item.profit is None else item.profit
