from randomness_lab.fit.page import show

show()
