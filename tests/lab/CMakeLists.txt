edgecase_test(lab UNIT */*_test.cpp LIBRARIES edgecase::lab)
