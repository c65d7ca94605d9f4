from randomness_lab.stream.page import show

show()
