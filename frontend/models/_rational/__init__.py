"""All special points of a rational model, from polynomial equations that define them."""
