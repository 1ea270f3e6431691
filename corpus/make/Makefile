# # # Building
# # A line continues after a \ #
###BEGIN###
queue: queue.c
	$(CC) $(CFLAGS) -o $@ $<
###END###
.PHONY: clean
clean:
	rm -f queue
