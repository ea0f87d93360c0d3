continuo_add_test(perron continuo::problems)
