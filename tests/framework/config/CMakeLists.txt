continuo_add_test(config)
