"""``python -m fibair`` is the ``fibair`` command."""

from ._launcher import main

main()
