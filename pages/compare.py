from randomness_lab.compare.page import show

show()
