"""The hard way: symbolic boards, their scheme, and what follows from it without any guess."""
