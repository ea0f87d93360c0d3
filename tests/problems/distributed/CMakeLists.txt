continuo_add_test(distributed continuo::problems)
