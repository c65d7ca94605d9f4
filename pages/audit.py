from randomness_lab.audit.page import show

show()
