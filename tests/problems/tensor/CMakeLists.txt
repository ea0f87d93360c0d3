continuo_add_test(tensor continuo::problems)
