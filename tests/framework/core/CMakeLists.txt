continuo_add_test(core)
