from randomness_lab.outguess.page import show

show()
