continuo_add_test(equations continuo::problems)
