"""The paper's definitions: for each, its subject, its function, and a claim that exercises it."""

DEFINITIONS = {
    "Definition 2.1": ("The fence of a sign word", "FencePoset", "endpoint-counts"),
    "Definition 2.2": ("Greedy records", "FencePoset.records", "chain-threshold"),
    "Definition 3.1": ("Endpoint counts", "transfer.endpoint_counts", "endpoint-counts"),
    "Definition 3.3": (
        "The threshold polynomial",
        "transfer.threshold_polynomial",
        "threshold-expectation",
    ),
    "Definition 4.2": ("Cyclic records", "CircularFence.records", "circular-theorem"),
    "Definition 5.1": ("Rank vectors", "transfer.rank_vector", "rank-recurrence"),
    "Definition 5.6": ("The kernel κ", "bernstein.kappa", "kappa-elevation"),
    "Definition 7.2": ("Record posets", "RecordPoset", "record-set-extensions"),
}
