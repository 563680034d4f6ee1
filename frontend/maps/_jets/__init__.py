"""Jets of maps in any dimension, and the ideals of conditions on them."""
