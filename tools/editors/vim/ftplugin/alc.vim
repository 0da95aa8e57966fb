call snobol#set_up_buffer('alc', ';')
