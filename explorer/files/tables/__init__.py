"""Tables as people save them, and the networks in them."""
