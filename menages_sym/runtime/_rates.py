"""What one unit of work costs, as measured on one core. A price is a rate times a count of work."""

# Seconds, for work that many algorithms do
ARRAY_CALL = 1.5e-5  # a few calls into NumPy or SciPy
ARRAY_ENTRY = 1e-9  # one pass over one machine word
SORTED_ENTRY = 1.3e-7  # finding one entry's place among the others
OPERATION = 2.5e-7  # one sum or product in Python, before its length counts
BYTE = 1.2e-10  # each byte of a long sum
LONG_BIT = 1e-8  # each bit of a product of two long numbers
ITEM = 4e-6  # making or reading one square, state or coefficient in Python

# Seconds, for the unit in the formula of one algorithm
RYSER_CALL = 0.008
RYSER_BIT = 2e-11
DETERMINANT = 1e-10
SERIES_TERM = 5e-8
HERMITE = 3e-9
TELESCOPING = 4e-7
SHORTENING = 5e-7
GUESSING = 2e-9
CHECKING_WORD = 3e-7
THEOREM = 0.004
FITTING_CALL = 0.1
FITTING = 8e-7
FITTING_PERIOD = 5e-8
ROOT_PAIR = 1.5e-5
ROOT_REFINING = 3e-12
RESIDUE = 1e-7
CORRECTIONS = 2e-9

# Bytes
ENTRY_BYTES = 50.0  # an entry of an array, with the copies that a step makes
ITEM_BYTES = 300.0
BLOCK_BYTES = 1e7  # the working arrays of a sum that is taken in blocks

# An array of Python's integers, against one of machine words
OBJECT_SLOWDOWN = 30.0
OBJECT_GROWTH = 8.0
