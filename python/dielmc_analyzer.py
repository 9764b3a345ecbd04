"""A user's analyzer in a child that multiprocessing has spawned, which must import the functions that it is sent."""
from dielmc.host import load_in_child

load_in_child(globals())
