continuo_add_test(curves)
