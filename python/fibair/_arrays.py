"""The types of arrays, and the way from a user's values to one."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Complex = NDArray[np.complex128]
Real = NDArray[np.float64]


def numeric(values: object, name: str) -> NDArray[Any]:
    """Return an array, a list or a PyTorch tensor as an array of numbers.

    The ValueError for anything else is worded "NAME is ...".
    """
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ValueError(f"{name} is partly masked. Fill in or cut out those values.")
    tensor: Any = values
    if hasattr(tensor, "resolve_conj"):
        values = tensor.detach().cpu().resolve_conj().resolve_neg()
    try:
        array = np.asarray(values)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} is no array of numbers ({error}).") from None
    if array.dtype.kind not in "iufc":
        kind = type(values).__name__ + (f" of {array.dtype}" if array.ndim else "")
        raise ValueError(f"{name} is no array of numbers, but {kind}.")
    return array
