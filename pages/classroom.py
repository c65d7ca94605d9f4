from randomness_lab.classroom.page import show

show()
