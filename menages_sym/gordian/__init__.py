"""The Gordian knot: concrete boards, a guess, and the bound that makes the guess a proof."""
