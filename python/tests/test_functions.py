import numpy as np

from dielmc.functions import judge, merged, widening


def moments(rng, memory, length=200, offsets=(0, 0)):
    """Returns x and x squared in each copy, where x has unit variance about 1000."""
    x = rng.normal(size=(len(offsets), length))
    for time in range(1, length):
        x[:, time] = memory * x[:, time - 1] + np.sqrt(1 - memory**2) * x[:, time]
    x += 1000 + np.array(offsets)[:, None]
    return np.stack([x, x**2], axis=2)


def variance(means):
    return means[1] - means[0] ** 2


def test_the_error_of_a_variance_covers_it_as_often_as_it_should():
    rng = np.random.default_rng(1)
    found = [judge(variance, moments(rng, 0.6)) for trial in range(300)]
    assert sum(each.verdict == "converged" for each in found) > 200
    assert np.median([each.error for each in found]) < 0.13
    assert 0.8 < np.sqrt(np.mean([((each.mean - 1) / each.error) ** 2 for each in found])) < 1.2


def test_a_short_series_unlike_copies_and_a_pole_do_not_converge():
    rng = np.random.default_rng(1)
    assert judge(variance, moments(rng, 0.99)).verdict != "converged"
    assert judge(lambda means: means[0], moments(rng, 0, offsets=(0, 1))).verdict == "copies disagree"
    blocks = moments(rng, 0)
    pole = blocks[..., 0].mean() - 0.1
    assert judge(lambda means: 1 / (means[0] - pole), blocks).verdict == "too few samples"


def test_traces_of_unlike_blocks_meet_at_their_common_ends():
    series = np.arange(48.0)
    ends = np.array([12.0, 24.0, 36.0])
    for size in (3, 4):
        own = merged(np.arange(size, 49, size), series.reshape(-1, size).mean(axis=1), ends)
        assert own.tolist() == [5.5, 17.5, 29.5]


def test_a_systematic_error_of_a_part_widens_the_error():
    blocks = np.random.default_rng(1).normal(size=(1, 400, 2))
    assert widening(blocks, [0.01, 0.01]) == 1
    assert 8 < widening(blocks, [0.01, 0.5]) < 12
