from randomness_lab.lessons.page import show

show()
