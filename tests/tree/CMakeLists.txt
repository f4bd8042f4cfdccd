nadir_test(tree SOURCES search_test.cpp USES tree)
