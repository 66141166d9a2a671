"""The largest input that is taken, each well above the largest terminal."""

MAX_FILE_BYTES = 256 * 2**20
MAX_NESTING = 32
MAX_JOBS = 500_000
MAX_BLOCKS = 2_000
MAX_BAYS = 500
MAX_BAY_CAPACITY = 1_000
MAX_BAY_RULES = 20_000
MAX_MINUTES = 100_000
MAX_CRANE_MINUTES = 60
MAX_WEIGHT = 1_000_000
MAX_POPULATION = 5_000
# Operations closer together than the checker's tolerance would have no order.
MIN_HANDLE_MIN = 0.01
MAX_CONTAINERS = 1_500_000
MAX_ROWS = 30
MAX_TIERS = 12
MAX_PLACES = 10_000_000  # in a yard of stacks, if every block were as large as the largest
MAX_WEIGHT_KG = 100_000
MAX_DWELL_MIN = 10_000_000
MAX_IMDG_CLASSES = 50
