continuo_add_test(formats continuo::problems)
