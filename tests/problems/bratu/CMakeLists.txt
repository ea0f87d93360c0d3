continuo_add_test(bratu continuo::problems)
