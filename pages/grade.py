from randomness_lab.grade.page import show

show()
