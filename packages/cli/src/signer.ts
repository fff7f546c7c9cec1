import '@keyward/keys/thread/worker'
