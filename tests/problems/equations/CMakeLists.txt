continuo_add_test(equations continuo::problems continuo_process)
