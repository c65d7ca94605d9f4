from randomness_lab.explore.page import show

show()
